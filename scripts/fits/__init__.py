"""Each script refits a number that ships."""

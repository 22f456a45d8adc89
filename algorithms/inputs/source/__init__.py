"""Reading the earthquake, its fault, and the relation that goes with them."""

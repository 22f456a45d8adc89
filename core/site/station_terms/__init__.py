"""Each station's repeatable departure from its surroundings, learnt from past earthquakes."""

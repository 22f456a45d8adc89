"""The insides of the one kriging solver."""

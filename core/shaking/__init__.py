"""The map of one earthquake's shaking, composed from kriging, attenuation relations and site effects."""

"""The main job: the tools at the top of the toolbox, and the steps that they share."""

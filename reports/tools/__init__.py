"""One report a tool, named as the tool, in a folder for each toolbox group."""

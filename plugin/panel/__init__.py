"""The dock that the toolbar button opens. It runs the tools in the background, and computes nothing itself."""

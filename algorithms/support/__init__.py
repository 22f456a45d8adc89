"""What the tools share: parameters, layers to arrays, arrays to layers, styles and version differences."""

"""What a sheet tells those who go out: the facilities, lines and districts to see to first."""

"""What several toolbox groups write."""

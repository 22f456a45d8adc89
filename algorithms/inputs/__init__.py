"""What several toolbox groups read. Each module declares its parameters beside their reader."""

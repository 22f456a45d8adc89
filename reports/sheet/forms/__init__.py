"""A ``Sheet`` in forms other than paper: the HTML report, the page for a phone and the message."""

"""What JMA's reports and list say besides the intensities, and what a watch of them remembers."""

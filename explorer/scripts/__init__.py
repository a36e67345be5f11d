"""“Python for this view”: scripts on the public interface that print the numbers on screen."""

"""What the numbers allow a page to say, as values, and the sentence for each."""

"""What is on screen: its settings, their form in links and files, and the ARG they give."""

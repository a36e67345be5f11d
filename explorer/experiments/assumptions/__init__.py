"""What happens when one of the paper's assumptions is dropped."""

"""The ARG drawn again too: other ARGs of a history, their exact mean, and the jackknife."""

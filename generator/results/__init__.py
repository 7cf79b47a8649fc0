"""What a marking gives back: the gradebook, feedback and the class report."""

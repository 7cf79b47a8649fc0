"""The options of multiple-choice parts: what they show, how the wrong ones are made, and which are right."""

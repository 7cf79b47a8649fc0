"""What the served and the exported practice sites share: answer boxes, hints and feedback, as HTML."""

"""An author's own pictures: how text names them, which files are taken, and how they become figures."""

"""Writers turn a document into PDF, LaTeX or HTML. They decide nothing about its content."""

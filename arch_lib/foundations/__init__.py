"""Self-checks and explorers of the chapter on arch statics. Its methods are in the notebook."""

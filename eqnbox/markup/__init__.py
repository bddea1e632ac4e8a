"""Writers that read the tree and no box."""

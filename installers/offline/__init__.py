"""What the offline installers are built and tried with. It needs the standard library alone."""

"""Running a computation: threads, clusters, progress, and its limits of memory and time."""

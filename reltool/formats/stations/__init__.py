"""Station files, recognised by their content and read into daily series or winter maxima."""

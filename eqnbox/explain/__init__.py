"""The views of `eqnbox explain`. They read a finished formula through the public API alone."""

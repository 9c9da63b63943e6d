"""TOML, as school and plan files both use it: parsed within limits, written compactly, and edited in place."""

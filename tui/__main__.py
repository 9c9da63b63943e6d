"""Makes `python -m tui` the same as `ttui`."""

from tui.cli import main

raise SystemExit(main())

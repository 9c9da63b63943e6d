"""Pages from templates."""

from jinja2 import Environment, PackageLoader, StrictUndefined


def render(module: str, template: str, **values: object) -> str:
    """Fills a template from the `templates` folder beside a module. Values are text, never markup."""
    loader = PackageLoader(module.rpartition(".")[0])
    pages = Environment(loader=loader, autoescape=True, undefined=StrictUndefined, trim_blocks=True, lstrip_blocks=True)
    return pages.get_template(template).render(values)

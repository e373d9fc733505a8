"""List a release's public names and arguments: ``python -P names.py > names-N.txt``.

Each line is a module, a name in it, and for what can be called its parameters. A ``=`` ends one
that has a default, and ``*`` starts the keyword-only ones.
"""

import ast
import importlib
import inspect
import pkgutil
from functools import cached_property


def parameters(thing):
    try:
        found = inspect.signature(thing).parameters.values()
    except (TypeError, ValueError):
        return None
    stars = {inspect.Parameter.VAR_POSITIONAL: "*", inspect.Parameter.VAR_KEYWORD: "**"}
    words = []
    for each in found:
        if each.kind is each.KEYWORD_ONLY and not any(word.startswith("*") for word in words):
            words.append("*")
        default = "" if each.default is each.empty else "="
        words.append(stars.get(each.kind, "") + each.name + default)
    return words


def defined(module):
    names = list(vars(module).get("__all__", ()))
    for node in ast.parse(inspect.getsource(module) if module.__doc__ else "").body:
        if isinstance(node, ast.FunctionDef | ast.ClassDef):
            names.append(node.name)
        elif isinstance(node, ast.Assign | ast.AnnAssign):
            stored = [n for n in ast.walk(node) if isinstance(getattr(n, "ctx", None), ast.Store)]
            names += [n.id for n in stored if isinstance(n, ast.Name) and n.id in vars(module)]
    return sorted({name for name in names if not name.startswith("_")})


def lines(module):
    yield module.__name__
    for name in defined(module):
        members = {name: (thing := getattr(module, name))}
        if inspect.isclass(thing) and thing.__module__ == module.__name__:
            kinds = staticmethod, classmethod, property, cached_property
            for method, value in vars(thing).items():
                if method[0] != "_" and (inspect.isfunction(value) or isinstance(value, kinds)):
                    members[f"{name}.{method}"] = getattr(thing, method)
        for path, member in members.items():
            ours = inspect.isroutine(member) or inspect.isclass(member)
            words = parameters(member) if ours and "pipeflow" in str(member.__module__) else None
            yield f"{module.__name__} {path}" + ("" if words is None else f" ({','.join(words)})")


if __name__ == "__main__":
    for top in ("pipeflow_nb", "pipeflow_book", "pipeflow_grading"):
        if importlib.util.find_spec(top):
            package = importlib.import_module(top)
            below = [each.name for each in pkgutil.walk_packages(package.__path__, f"{top}.")]
            for name in (top, *below):
                if not name.endswith("__main__"):
                    print(*lines(importlib.import_module(name)), sep="\n")

from support.typesetters import engine, typesetter  # noqa: F401

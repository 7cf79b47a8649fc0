"""The `geoexam` command. Each command imports what it needs when it runs, so that --help is quick."""


def main() -> None:
    from generator.cli.app import run

    run()

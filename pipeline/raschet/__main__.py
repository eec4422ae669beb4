from raschet.cli import run

run()

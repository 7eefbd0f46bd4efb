from reltool.cli.app import main

main()

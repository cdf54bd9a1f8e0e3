@rem The long-running npm scripts start with `exec`, or sh would keep signals from them. This is `exec` for Windows.
@%*

"""Django looks for this module. Each state machine lives in its procedure's subpackage."""

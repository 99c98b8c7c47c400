"""Django looks for this module. Each model lives in the subpackage that owns it; `cases.apps` imports them."""

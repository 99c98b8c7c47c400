"""The demo's disciplinary cases. Dates are counted back from today, so they are always live."""

from disciplinary.demo import charges as charges
from disciplinary.demo import determinations as determinations
from disciplinary.demo import minor as minor
from disciplinary.demo import reads as reads
from disciplinary.demo import retention as retention
from disciplinary.demo import summary as summary

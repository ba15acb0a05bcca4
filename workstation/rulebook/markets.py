"""Each market's chapters."""

from workstation.rulebook import equity, viop

CHAPTERS = {"viop": viop.CHAPTERS, "equity": equity.CHAPTERS}

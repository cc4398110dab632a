# Builds the manual as text and HTML. Run `gap makedoc.g` in this folder.
MakeGAPDocDoc("doc", "p3sols.xml", [], "p3sols", "nopdf");
CopyHTMLStyleFiles("doc");
QuitGap();

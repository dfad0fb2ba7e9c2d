; Linked last, to mark the end of the program.
.export programEnd
programEnd:

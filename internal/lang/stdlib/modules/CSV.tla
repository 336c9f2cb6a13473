---- MODULE CSV ----
\* Writing a file does nothing, like printing. A check that reaches any of the rest is unsupported.
CSVWrite(template, v, file) == TRUE
CSVWriteRecord(record, separator, headers, file) == TRUE
CSVRead(columns, separator, file) == OPAQUE
CSVRecords(file) == OPAQUE
====

---- MODULE CSV ----
\* Names only: a module that uses these can be read, but a check that reaches one is unsupported.
CSVWrite(template, v, file) == OPAQUE
CSVWriteRecord(record, separator, headers, file) == OPAQUE
CSVRead(columns, separator, file) == OPAQUE
CSVRecords(file) == OPAQUE
====

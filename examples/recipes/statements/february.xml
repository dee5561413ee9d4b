<Document xmlns="urn:iso:std:iso:20022:tech:xsd:camt.053.001.08"><BkToCstmrStmt><Stmt>
  <Id>2025-02</Id>
  <Ntry><Amt Ccy="EUR">01.00</Amt><CdtDbtInd>DBIT</CdtDbtInd><BookgDt><DtTm>2025-02-03T09:30:00+01:00</DtTm></BookgDt></Ntry>
</Stmt></BkToCstmrStmt></Document>

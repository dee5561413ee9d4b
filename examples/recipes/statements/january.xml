<Document xmlns="urn:iso:std:iso:20022:tech:xsd:camt.053.001.02"><BkToCstmrStmt><Stmt>
  <Id>2025-01</Id>
  <Bal><Amt Ccy="EUR">9079.00</Amt><Dt><Dt>2025-01-31</Dt></Dt></Bal>
  <Ntry><Amt Ccy="EUR">10000.00</Amt><CdtDbtInd>CRDT</CdtDbtInd><BookgDt><Dt>2025-01-30</Dt></BookgDt><ValDt><Dt>2025-02-01</Dt></ValDt></Ntry>
  <Ntry><Amt Ccy="EUR">921.00</Amt><CdtDbtInd>DBIT</CdtDbtInd><BookgDt><Dt>2025-01-31</Dt></BookgDt><ValDt><Dt>2025-01-31</Dt></ValDt></Ntry>
</Stmt></BkToCstmrStmt></Document>

<Workbook xmlns="urn:schemas-microsoft-com:office:spreadsheet" xmlns:ss="urn:schemas-microsoft-com:office:spreadsheet">
  <Worksheet ss:Name="Stock"><Table>
    <Row><Cell><Data>nails</Data></Cell><Cell><Data>5</Data></Cell><Cell><Data>40</Data></Cell></Row>
    <Row><Cell><Data>bolts</Data></Cell><Cell ss:Index="3"><Data>7</Data></Cell></Row>
    <Row><Cell ss:MergeAcross="1"><Data>total</Data></Cell><Cell><Data>47</Data></Cell></Row>
  </Table></Worksheet>
</Workbook>

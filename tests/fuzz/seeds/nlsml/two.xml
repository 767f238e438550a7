<?xml version="1.0"?>
<!-- <result> -->
<n:result xmlns:n="urn:ietf:params:xml:ns:mrcpv2">
  <n:interpretation grammar="a>b" confidence='80'>
    <n:instance><input>meaning</input><result>1</result></n:instance>
    <n:input mode="speech"><input confidence="90">dim</input>
      <input confidence="60">l&#x61;mp</input></n:input>
  </n:interpretation>
  <interpretation confidence="40"><input><![CDATA[dim]]> lamb</input></interpretation>
</n:result>
<result><interpretation><instance/><input><noinput/></input></interpretation></result>

<?xml version="1.0" encoding="UTF-8"?>
<!-- Tests provoke errors on purpose, and Ratis has much to say. -->
<configuration>
  <root level="OFF"/>
</configuration>

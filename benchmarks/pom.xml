<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.lenswalk</groupId>
    <artifactId>lenswalk-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>benchmarks</artifactId>
  <description>Microbenchmarks, and comparisons with other codes</description>

  <dependencies>
    <dependency>
      <groupId>org.lenswalk</groupId>
      <artifactId>cli</artifactId>
    </dependency>
  </dependencies>
</project>

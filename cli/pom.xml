<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.lenswalk</groupId>
    <artifactId>lenswalk-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>cli</artifactId>
  <description>The lenswalk command</description>

  <dependencies>
    <dependency>
      <groupId>org.lenswalk</groupId>
      <artifactId>chains-config</artifactId>
    </dependency>
    <dependency>
      <groupId>org.lenswalk</groupId>
      <artifactId>boltzmann</artifactId>
    </dependency>
    <dependency>
      <groupId>org.lenswalk</groupId>
      <artifactId>lensing-plugin</artifactId>
    </dependency>
    <dependency>
      <groupId>org.lenswalk</groupId>
      <artifactId>likelihoods</artifactId>
    </dependency>
    <dependency>
      <groupId>info.picocli</groupId>
      <artifactId>picocli</artifactId>
    </dependency>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-simple</artifactId>
    </dependency>
    <dependency>
      <groupId>com.tngtech.archunit</groupId>
      <artifactId>archunit</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.lenswalk</groupId>
      <artifactId>test-support</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>

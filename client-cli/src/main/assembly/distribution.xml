<?xml version="1.0" encoding="UTF-8"?>
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0"
          xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
          xsi:schemaLocation="http://maven.apache.org/ASSEMBLY/2.2.0 https://maven.apache.org/xsd/assembly-2.2.0.xsd">
  <id>distribution</id>
  <includeBaseDirectory>false</includeBaseDirectory>
  <fileSets>
    <fileSet>
      <directory>src/main/dist</directory>
      <outputDirectory/>
      <fileMode>0755</fileMode>
    </fileSet>
    <fileSet>
      <directory>..</directory>
      <outputDirectory/>
      <!-- Of deploy, only what is named: an operator keeps secrets and keys there. -->
      <includes>
        <include>CONTRIBUTING.md</include>
        <include>LICENSE</include>
        <include>NOTICE</include>
        <include>README.md</include>
        <include>bench/README.md</include>
        <include>deploy/Dockerfile</include>
        <include>deploy/compose.yaml</include>
        <include>deploy/grafana/**</include>
        <include>deploy/kubernetes/*.yaml</include>
        <include>deploy/make-secrets</include>
        <include>deploy/nginx/nginx.conf</include>
        <include>deploy/prometheus/*.yml</include>
        <include>docs/**</include>
        <include>examples/**</include>
        <include>proto/routestream/**</include>
      </includes>
      <excludes>
        <exclude>**/gen/**</exclude>
        <exclude>**/node_modules/**</exclude>
        <exclude>**/target/**</exclude>
      </excludes>
    </fileSet>
  </fileSets>
  <dependencySets>
    <dependencySet>
      <outputDirectory>lib</outputDirectory>
    </dependencySet>
  </dependencySets>
</assembly>

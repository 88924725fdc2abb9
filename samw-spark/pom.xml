<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.samw</groupId>
    <artifactId>samw-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>samw-spark</artifactId>
  <description>Runs the pieces of a round as Spark tasks.</description>

  <properties>
    <module.name>dev.samw.spark</module.name>
    <command.jar>${project.basedir}/../samw-cli/target/samw.jar</command.jar>
    <spark.jvm>--add-modules jdk.incubator.vector --add-opens java.base/java.nio=ALL-UNNAMED
      --add-opens java.base/sun.nio.ch=ALL-UNNAMED</spark.jvm>
    <test.jvm>${spark.jvm} -XX:TieredStopAtLevel=1</test.jvm>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.samw</groupId>
      <artifactId>samw-core</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.spark</groupId>
      <artifactId>spark-core_2.13</artifactId>
      <version>4.3.0</version>
      <scope>provided</scope>
    </dependency>
    <!-- It also has Maven build the command's jar first, which samw-spark.jar takes in. -->
    <dependency>
      <groupId>dev.samw</groupId>
      <artifactId>samw-cli</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <configuration>
          <environmentVariables>
            <SPARK_LOCAL_IP>127.0.0.1</SPARK_LOCAL_IP>
            <SPARK_LOCAL_HOSTNAME>127.0.0.1</SPARK_LOCAL_HOSTNAME>
          </environmentVariables>
        </configuration>
      </plugin>
      <!-- A directory that serves as SPARK_HOME, for ./samw and for the tests. -->
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <executions>
          <execution>
            <phase>package</phase>
            <goals>
              <goal>copy-dependencies</goal>
            </goals>
            <configuration>
              <includeScope>provided</includeScope>
              <stripVersion>true</stripVersion>
              <outputDirectory>${project.build.directory}/spark/jars</outputDirectory>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-shade-plugin</artifactId>
        <executions>
          <execution>
            <id>submittable</id>
            <goals>
              <goal>shade</goal>
            </goals>
            <configuration>
              <outputFile>${project.build.directory}/samw-spark.jar</outputFile>
              <createDependencyReducedPom>false</createDependencyReducedPom>
              <artifactSet>
                <includes>
                  <include>dev.samw:samw-spark</include>
                </includes>
              </artifactSet>
              <extraJars>
                <extraJar>${command.jar}</extraJar>
              </extraJars>
              <filters>
                <filter>
                  <artifact>dev.samw:samw-spark</artifact>
                  <excludes>
                    <exclude>META-INF/**</exclude>
                  </excludes>
                </filter>
              </filters>
              <!-- A Spark installation has its own versions of these, and they come first on the class path. -->
              <relocations>
                <relocation>
                  <pattern>tools.jackson</pattern>
                  <shadedPattern>dev.samw.spark.internal.shaded.tools.jackson</shadedPattern>
                </relocation>
                <relocation>
                  <pattern>com.fasterxml.jackson</pattern>
                  <shadedPattern>dev.samw.spark.internal.shaded.jackson</shadedPattern>
                </relocation>
                <relocation>
                  <pattern>org.apache.commons</pattern>
                  <shadedPattern>dev.samw.spark.internal.shaded.commons</shadedPattern>
                </relocation>
                <relocation>
                  <pattern>org.codehaus.stax2</pattern>
                  <shadedPattern>dev.samw.spark.internal.shaded.stax2</shadedPattern>
                </relocation>
                <relocation>
                  <pattern>org.snakeyaml</pattern>
                  <shadedPattern>dev.samw.spark.internal.shaded.snakeyaml</shadedPattern>
                </relocation>
                <relocation>
                  <pattern>org.apache.logging</pattern>
                  <shadedPattern>dev.samw.spark.internal.shaded.logging</shadedPattern>
                  <excludes>
                    <!-- Logs configures Spark's own Log4j, and no such class is bundled. -->
                    <exclude>org.apache.logging.log4j.core.**</exclude>
                  </excludes>
                </relocation>
              </relocations>
              <transformers>
                <!-- Our XML parser must not become the one that Spark and Hadoop find. -->
                <transformer implementation="org.apache.maven.plugins.shade.resource.DontIncludeResourceTransformer">
                  <resources>
                    <resource>javax.xml.stream.XMLEventFactory</resource>
                    <resource>javax.xml.stream.XMLInputFactory</resource>
                    <resource>javax.xml.stream.XMLOutputFactory</resource>
                  </resources>
                </transformer>
                <transformer implementation="org.apache.maven.plugins.shade.resource.ServicesResourceTransformer"/>
                <!-- spark-submit finds the main class only in a manifest at the head of the jar. -->
                <transformer implementation="org.apache.maven.plugins.shade.resource.ManifestResourceTransformer">
                  <mainClass>dev.samw.cli.internal.Main</mainClass>
                  <manifestEntries>
                    <Add-Exports>java.base/jdk.internal.module</Add-Exports>
                  </manifestEntries>
                </transformer>
              </transformers>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-failsafe-plugin</artifactId>
        <configuration>
          <systemPropertyVariables>
            <samw.root>${maven.multiModuleProjectDirectory}</samw.root>
          </systemPropertyVariables>
          <properties>
            <configurationParameters>jqwik.database =</configurationParameters>
          </properties>
        </configuration>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <profile>
      <id>launcher</id>
      <properties>
        <command.jar>${project.basedir}/../samw-cli/target/launcher/samw.jar</command.jar>
      </properties>
    </profile>
    <!-- The tests that run the jar as a user would. -->
    <profile>
      <id>command</id>
      <activation>
        <property>
          <name>!quick</name>
        </property>
      </activation>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-failsafe-plugin</artifactId>
            <executions>
              <execution>
                <id>command</id>
                <goals>
                  <goal>integration-test</goal>
                  <goal>verify</goal>
                </goals>
                <configuration>
                  <excludes>
                    <exclude>**/StandaloneIT.java</exclude>
                  </excludes>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
    <!-- The tests that start a master and two workers. -->
    <profile>
      <id>cluster</id>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-failsafe-plugin</artifactId>
            <executions>
              <execution>
                <id>cluster</id>
                <goals>
                  <goal>integration-test</goal>
                  <goal>verify</goal>
                </goals>
                <configuration>
                  <includes>
                    <include>**/StandaloneIT.java</include>
                  </includes>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
    <!-- The measurements of docs/spark.md. -->
    <profile>
      <id>overhead</id>
      <build>
        <plugins>
          <plugin>
            <groupId>org.codehaus.mojo</groupId>
            <artifactId>exec-maven-plugin</artifactId>
            <executions>
              <execution>
                <phase>verify</phase>
                <goals>
                  <goal>exec</goal>
                </goals>
                <configuration>
                  <executable>${java.home}/bin/java</executable>
                  <classpathScope>test</classpathScope>
                  <environmentVariables>
                    <SPARK_LOCAL_IP>127.0.0.1</SPARK_LOCAL_IP>
                  </environmentVariables>
                  <commandlineArgs>${spark.jvm} -XX:+UseG1GC "-Dsamw.root=${maven.multiModuleProjectDirectory}"
                    -cp %classpath dev.samw.spark.internal.Overhead</commandlineArgs>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>

<?xml version="1.0" encoding="UTF-8"?>
<!--
  Builds the jars that go on a fork's class path. Maven's own compiler has checked the same
  sources already; it cannot compile one module against several versions of JMH.
-->
<project default="jars">
  <property name="work" location="${target}/agent"/>
  <property name="into" location="${target}/classes/dev/lockstep/bridge/internal/classpath"/>

  <macrodef name="fork-jar">
    <attribute name="name"/>
    <attribute name="jmh"/>
    <attribute name="sources"/>
    <attribute name="except" default="none"/>
    <attribute name="processing" default="-implicit:none"/>
    <sequential>
      <delete dir="${work}/@{name}" quiet="true"/>
      <mkdir dir="${work}/@{name}"/>
      <javac srcdir="${sources}" sourcepath="" destdir="${work}/@{name}" includes="@{sources}"
          excludes="**/package-info.java @{except}" release="8" encoding="UTF-8" debug="true"
          nowarn="true" includeantruntime="false">
        <classpath>
          <fileset dir="${work}/lib" includes="jmh-core-@{jmh}.jar jspecify-*.jar commons-math3-*.jar"/>
          <!-- The baseline's name is a constant, so the agent needs its class only to compile. -->
          <pathelement location="${work}/baseline-longs"/>
        </classpath>
        <compilerarg value="-Xlint:-options"/>
        <compilerarg value="@{processing}"/>
        <compilerarg value="-processorpath"/>
        <compilerarg path="${work}/lib/jmh-generator-annprocess-@{jmh}.jar:${work}/lib/jmh-core-@{jmh}.jar"/>
      </javac>
      <delete file="${into}/@{name}.jar" quiet="true"/>
      <!-- Ant reads this form as local time, which is what a zip holds, so every zone agrees. -->
      <zip destfile="${into}/@{name}.jar" basedir="${work}/@{name}" excludes="**/*.java"
          modificationtime="01/01/2026 12:00 PM"/>
    </sequential>
  </macrodef>

  <target name="jars">
    <!-- A stub links only against a JMH that counts operations in the same type as its generator. -->
    <fork-jar name="baseline-longs" jmh="${oldest}" sources="dev/lockstep/agent/Baseline.java"/>
    <fork-jar name="baseline-doubles" jmh="${doubles}" sources="dev/lockstep/agent/Baseline.java"/>
    <fork-jar name="agent" jmh="${oldest}" sources="dev/lockstep/agent/*.java dev/lockstep/agent/probe/*.java"
        except="**/Baseline.java" processing="-proc:none"/>
    <fork-jar name="check" jmh="${doubles}" sources="dev/lockstep/agent/check/*.java"/>
  </target>
</project>

<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE module PUBLIC "-//Checkstyle//DTD Checkstyle Configuration 1.3//EN"
        "https://checkstyle.org/dtds/configuration_1_3.dtd">
<!-- Layout is the formatter's job. Numerical code may keep its constants, short names and !(x > 0) guards. -->
<module name="Checker">
    <module name="FileLength">
        <property name="max" value="450"/>
    </module>
    <module name="LineLength">
        <property name="max" value="120"/>
        <property name="ignorePattern" value="^import |https?://"/>
    </module>
    <module name="SuppressWarningsFilter"/>
    <module name="SuppressionSingleFilter">
        <property name="checks" value="MissingJavadocType"/>
        <property name="files" value="[\\/]src[\\/]test[\\/]|[\\/]benchmarks[\\/]src[\\/]"/>
    </module>
    <module name="SuppressionSingleFilter">
        <property name="id" value="sameBits"/>
        <property name="files" value="[\\/]src[\\/]test[\\/]|[\\/]benchmarks[\\/]src[\\/]"/>
    </module>
    <module name="TreeWalker">
        <module name="SuppressWarningsHolder"/>

        <module name="AvoidStarImport"/>
        <module name="IllegalImport"/>
        <module name="RedundantImport"/>
        <module name="UnusedImports"/>

        <module name="ConstantName"/>
        <module name="LocalVariableName"/>
        <module name="MemberName"/>
        <module name="MethodName"/>
        <module name="PackageName"/>
        <module name="ParameterName"/>
        <module name="TypeName"/>

        <module name="ArrayTypeStyle"/>
        <module name="CovariantEquals"/>
        <module name="EmptyCatchBlock"/>
        <module name="EmptyStatement"/>
        <module name="EqualsHashCode"/>
        <module name="FallThrough"/>
        <module name="MethodLength">
            <property name="max" value="100"/>
        </module>
        <module name="ModifierOrder"/>
        <module name="NeedBraces"/>
        <module name="OneTopLevelClass"/>
        <module name="SimplifyBooleanExpression"/>
        <module name="StringLiteralEquality"/>
        <module name="UpperEll"/>

        <module name="InvalidJavadocPosition"/>
        <module name="MissingJavadocType"/>

        <module name="RegexpSinglelineJava">
            <property name="id" value="sameBits"/>
            <property name="format" value="Math\.(fma|random)\(|ThreadLocalRandom\.current"/>
            <property name="ignoreComments" value="true"/>
            <property name="message" value="One seed must give the same bits: no fma and no global randomness."/>
        </module>
    </module>
</module>
